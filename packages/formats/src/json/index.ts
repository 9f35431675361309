export { insertMember } from "./insert-member.ts";
