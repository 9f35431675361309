export function openAccount(number) {
  return { number, balance: 0, postings: [] };
}
