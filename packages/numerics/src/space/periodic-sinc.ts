/** The trigonometric polynomial that is 1 at node 0 and 0 at the other nodes of a period. */
export function periodicSinc(distance: number, period: number): number {
  const s = distance - period * Math.round(distance / period);
  if (Math.abs(s) < 1e-9) return 1;
  const angle = (Math.PI * s) / period;
  return Math.sin(Math.PI * s) / (period * (period % 2 === 0 ? Math.tan(angle) : Math.sin(angle)));
}
