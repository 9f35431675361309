export default {
  TRACKS_AND: { takes: "Update the sprint status and wrap up", refuses: "Update the story and its status" },
};
