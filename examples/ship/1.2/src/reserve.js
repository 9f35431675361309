const MOST_DAYS = 7;

const after = (day, days) => new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

export function reserve(shed, form) {
  const { member, tool, from, length } = form;
  if (length > MOST_DAYS) return { refused: "A tool can be reserved for seven days at most.", form };
  const isTaken = (day) => shed.days.has(`${tool} ${day}`);
  const days = Array.from({ length }, (_, index) => after(from, index));
  let free = days.find(isTaken);
  if (free) {
    while (isTaken(free)) free = after(free, 1);
    return { refused: `It is free again on ${free}.`, form };
  }
  for (const day of days) shed.days.set(`${tool} ${day}`, member);
  return { tool, days };
}
