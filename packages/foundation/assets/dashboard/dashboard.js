import { chart } from './chart.js';
import { badge, byId, count, element, show, span, table } from './elements.js';
import { showFailedJobs } from './failed-jobs.js';

const INTERVAL = 2000;
/** Jobs pass through the outbox all the time. Only those that stay are news. */
const OUTBOX_STAY = 1000;
const view = { connection: new URLSearchParams(location.search).get('connection'), page: 0 };
let latest = 0;
let isTroubled = false;

async function call(path, method = 'GET') {
  const query = new URLSearchParams({ page: view.page, ...(view.connection && { connection: view.connection }) });
  const headers = {
    'x-csrf-token': document.querySelector('meta[name=csrf-token]').content,
    accept: 'application/json',
  };
  const response = await fetch(`/_keelson${path}?${query}`, { method, headers, signal: AbortSignal.timeout(15_000) });
  const answer = await response.json().catch(() => undefined);
  if (response.ok) return answer;
  throw new Error(answer?.message ?? `The server answered ${response.status}.`);
}

function say(text, tone = '') {
  Object.assign(byId('status'), { textContent: text, className: tone });
}

async function refresh() {
  const turn = ++latest;
  try {
    const state = await call('/state');
    if (turn !== latest) return;
    if (isTroubled) say('');
    isTroubled = false;
    if (view.page > 0 && view.page >= state.failed.pages) return turnTo(Math.max(0, state.failed.pages - 1));
    render(state);
  } catch (error) {
    isTroubled = true;
    say(`These figures are out of date, and will be fetched again. ${error.message}`, 'bad');
  }
}

async function refreshOutbox() {
  const { connection } = view;
  const outbox = await call('/outbox').catch(() => undefined);
  if (outbox === undefined || connection !== view.connection) return;
  const { size, oldestAge, refused, error } = outbox;
  const sentences = [
    `Committed jobs in the outbox: ${count(size)}. The oldest has waited for ${span(oldestAge)}.`,
    ...(refused > 0 ? [`Refused: ${count(refused)}. ${error}`] : []),
  ];
  const isStuck = oldestAge >= OUTBOX_STAY || refused > 0;
  Object.assign(byId('outbox'), { textContent: isStuck ? sentences.join(' ') : '', className: 'bad' });
}

function turnTo(page) {
  view.page = page;
  return refresh();
}

async function act(job, action) {
  try {
    await call(`/failed/${encodeURIComponent(job.id)}/${action}`, 'POST');
    say(`${action === 'retry' ? 'Pushed again' : 'Forgotten'}: ${job.name ?? job.id}`, 'good');
  } catch (error) {
    say(error.message, 'bad');
  }
  await refresh();
}

function render(state) {
  const { queues, workers, failed } = state;
  const since = (time) => span(Date.parse(state.now) - Date.parse(time));
  const sum = (rows, name) => rows.reduce((total, row) => total + row[name], 0);
  document.title = `${state.name} · Keelson`;
  byId('name').textContent = state.name;
  byId('environment').textContent = state.environment;
  show('connection', ...state.connections.map((name) => element('option', {}, name)));
  byId('connection').value = state.connection;

  const totals = {
    Waiting: sum(queues, 'waiting'),
    Running: sum(queues, 'reserved'),
    Delayed: sum(queues, 'delayed'),
    'Done this hour': sum(state.throughput, 'completed'),
    Failed: failed.count,
    Workers: workers.length,
  };
  const total = ([name, value]) =>
    element(
      'div',
      { class: name === 'Failed' && value > 0 ? 'bad' : '' },
      element('dt', {}, name),
      element('dd', {}, count(value)),
    );
  show('totals', ...Object.entries(totals).map(total));
  show('throughput', chart(state.throughput));

  const queueColumns = {
    Queue: ({ queue, isPaused }) => [queue, ' ', isPaused && badge('paused', 'bad')],
    '#Waiting': ({ waiting }) => count(waiting),
    '#Running': ({ reserved }) => count(reserved),
    '#Delayed': ({ delayed }) => count(delayed),
    '#Outbox': ({ outbox }) => count(outbox?.size ?? 0),
    '#Oldest': ({ oldestAge }) => (oldestAge === null ? '–' : span(oldestAge)),
  };
  show('queues', table(queues, queueColumns, 'There are no queues.'));

  const workerColumns = {
    Process: ({ host, pid }) => `${host}:${pid}`,
    Queues: (worker) => worker.queues.join(', '),
    '#Busy': ({ running, concurrency }) => `${running}/${concurrency}`,
    '#Done': ({ completed }) => count(completed),
    '#Up': ({ startedAt }) => since(startedAt),
  };
  show('workers', table(workers, workerColumns, 'No worker is running. Start one with "keelson queue:work".'));

  showFailedJobs(failed.jobs, act);
  byId('pages').hidden = failed.pages <= 1;
  byId('newer').disabled = view.page === 0;
  byId('older').disabled = view.page >= failed.pages - 1;

  const batchColumns = {
    Batch: ({ name, id, cancelledAt }) => [name || id, ' ', cancelledAt && badge('cancelled', 'bad')],
    Progress: ({ progress }) => element('progress', { max: 100, value: progress, 'aria-label': `${progress}%` }),
    '#Jobs': ({ totalJobs, pendingJobs }) => `${count(totalJobs - pendingJobs)}/${count(totalJobs)}`,
    '#Failed': ({ failedJobs }) => count(failedJobs),
  };
  show('batches', table(state.batches, batchColumns, 'There are no batches.'));

  const scheduleColumns = {
    Name: ({ name }) => name,
    Cron: ({ cron, timezone }) => [element('code', {}, cron), ` ${timezone}`],
    '#Next in': ({ nextRun }) => (nextRun === null ? 'never' : span(Date.parse(nextRun) - Date.parse(state.now))),
  };
  show('schedules', table(state.schedules, scheduleColumns, 'Nothing is scheduled.'));
}

function renderRoutes(routes) {
  const columns = {
    Method: ({ methods }) => methods.filter((method) => method !== 'HEAD' || methods.length === 1).join(' '),
    Path: ({ domain, path, shadowedBy }) => [
      element('code', {}, `${domain ?? ''}${path}`),
      ' ',
      shadowedBy.length > 0 && badge(`never matches: behind ${shadowedBy.join(', ')}`, 'bad'),
    ],
    Name: ({ name }) => name,
    Action: ({ action }) => action,
  };
  show('routes', table(routes, columns, 'There are no routes.'));
}

async function poll(fetchAgain) {
  if (!document.hidden) await fetchAgain();
  setTimeout(poll, INTERVAL, fetchAgain);
}

byId('connection').addEventListener('change', ({ target }) => {
  view.connection = target.value;
  history.replaceState(null, '', `?${new URLSearchParams({ connection: target.value })}`);
  turnTo(0);
});
byId('newer').addEventListener('click', () => turnTo(view.page - 1));
byId('older').addEventListener('click', () => turnTo(view.page + 1));
call('/routes').then(renderRoutes, (error) => say(error.message, 'bad'));
poll(refresh);
poll(refreshOutbox);
