/** `shed.days` maps "tool day" to whoever has reserved it. */
export function catalogue(shed, day) {
  return shed.tools.map((tool) => ({ tool, isFree: !shed.days.has(`${tool} ${day}`) }));
}
