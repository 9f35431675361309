export default {
  DEPRECATED: { takes: "Deprecated: use the new name", refuses: "Finds deprecated calls in the code" },
};
