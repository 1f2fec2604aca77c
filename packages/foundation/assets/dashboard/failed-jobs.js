import { badge, byId, element } from './elements.js';

/** Adds and removes entries and touches no other, so that what is open or focused stays so. */
export function showFailedJobs(jobs, act) {
  const list = byId('failed');
  const ids = new Set(jobs.map(({ id }) => id));
  for (const shown of [...list.children]) {
    if (ids.has(shown.dataset.id)) continue;
    if (shown.contains(document.activeElement)) byId('failed-title').focus({ preventScroll: true });
    shown.remove();
  }
  for (const [place, job] of jobs.entries()) {
    const there = list.children[place] ?? null;
    if (there?.dataset.id === job.id) continue;
    list.insertBefore([...list.children].find(({ dataset }) => dataset.id === job.id) ?? entry(job, act), there);
  }
  byId('no-failures').hidden = jobs.length > 0;
}

function entry(job, act) {
  const button = (label, action) => {
    const node = element('button', { type: 'button', class: action }, label);
    node.addEventListener('click', () => act(job, action));
    return node;
  };
  const block = (title, text) => element('div', {}, element('h3', {}, title), element('pre', { tabindex: 0 }, text));
  const attempts = `${job.attempts} ${job.attempts === 1 ? 'attempt' : 'attempts'}`;
  return element(
    'details',
    { 'data-id': job.id },
    element(
      'summary',
      {},
      element('strong', {}, job.name ?? 'Unreadable job'),
      badge(job.queue),
      element('span', { class: 'reason' }, job.error.message),
      element('time', { datetime: job.failedAt }, new Date(job.failedAt).toLocaleString()),
    ),
    element(
      'div',
      { class: 'blocks' },
      block('Payload', JSON.stringify(job.payload, null, 2)),
      block('Error', job.error.stack ?? `${job.error.name}: ${job.error.message}`),
    ),
    element(
      'p',
      {},
      button('Retry', 'retry'),
      button('Forget', 'forget'),
      element('small', {}, `${job.id}, ${attempts}`),
    ),
  );
}
