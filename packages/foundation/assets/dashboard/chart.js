import { count, element } from './elements.js';

const clock = (time) => new Date(time).toLocaleTimeString([], { hour: '2-digit', minute: '2-digit' });

/** A stacked bar for each minute of the last hour. */
export function chart(points) {
  const peak = Math.max(0, ...points.map(({ completed, failed }) => completed + failed));
  const part = (kind, jobs) => jobs > 0 && element('i', { class: kind, style: `height: ${(100 * jobs) / peak}%` });
  const bars = points.map(({ minute, completed, failed }) =>
    element(
      'span',
      { title: `${clock(minute)}: ${count(completed)} completed, ${count(failed)} failed` },
      part('failed', failed),
      part('completed', completed),
    ),
  );
  const summary = peak === 0 ? 'No job has ended in the last hour' : `Peak: ${count(peak)} a minute`;
  return element(
    'figure',
    {},
    element('div', { class: 'bars', role: 'img', 'aria-label': summary }, bars),
    element(
      'figcaption',
      {},
      [clock(points[0].minute), summary, 'now'].map((text) => element('span', {}, text)),
    ),
  );
}
