import type { Outcome } from './compare.js';

const milliseconds = (seconds: number): string => `${(1000 * seconds).toFixed(1)} ms`;

/** One line for one peer. */
export function describeOutcome({ peer, result }: Outcome): string {
  if ('missing' in result) return `${peer.name}: skipped, ${result.missing}`;
  if ('disagreement' in result) {
    return `${peer.name}: NO RATIO, the answers differ by ${result.disagreement.toExponential(1)}`;
  }
  const ratio = result.seconds / result.peerSeconds;
  const spread = result.spread.map((end) => end.toFixed(2)).join(' to ');
  const shown = peer.unit ? (size: number): string => `${size.toFixed(1)} MB` : milliseconds;
  const times = `${shown(result.seconds)} against ${shown(result.peerSeconds)}`;
  const verdicts = [
    peer.must === undefined
      ? 'no limit'
      : `must ≤ ${peer.must}: ${ratio <= peer.must ? 'met' : 'MISSED'}`,
  ];
  if (peer.goal !== undefined) {
    verdicts.push(`goal ≤ ${peer.goal}: ${ratio <= peer.goal ? 'met' : 'not met'}`);
  }
  if (peer.remark) verdicts.push(peer.remark(ratio));
  return `${peer.name}: ${ratio.toFixed(2)}× (rounds ${spread}), ${times}; ${verdicts.join(', ')}`;
}
