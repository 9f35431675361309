export { type Check, type Diagnosis, diagnose } from "./doctor.ts";
export { type Initialised, type InitOptions, setUpProject } from "./init.ts";
