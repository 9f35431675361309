export function cancel(shed, { tool, days }) {
  for (const day of days) shed.days.delete(`${tool} ${day}`);
}
