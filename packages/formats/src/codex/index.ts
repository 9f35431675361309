export { personaFor } from "./persona.ts";
export { policyFor } from "./policy.ts";
