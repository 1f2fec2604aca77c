const form = document.querySelector('#sign-in');
const status = document.querySelector('#status');

async function api(path, { token, body } = {}) {
  const response = await fetch(`/api${path}`, {
    method: body ? 'POST' : 'GET',
    headers: { 'content-type': 'application/json', ...(token && { authorization: `Token ${token}` }) },
    body: body && JSON.stringify(body),
  });
  const answer = await response.json();
  if (response.ok) return answer;
  const complaints = Object.entries(answer.errors ?? {}).map(([subject, [message]]) => `${subject} ${message}`);
  throw new Error(complaints.join(', ') || response.statusText);
}

/** Users wrote these words, so they go in as text and never as markup. */
function item(title, detail) {
  const [row, strong, small] = ['li', 'strong', 'small'].map((name) => document.createElement(name));
  strong.textContent = title;
  small.textContent = detail;
  row.append(strong, small);
  return row;
}

async function showArticles() {
  const { articles } = await api('/articles');
  const rows = articles.map(({ title, author, description }) => item(title, `${author.username}: ${description}`));
  document.querySelector('#articles').replaceChildren(...rows);
}

const shown = new Set();

function showNotification({ id, article }) {
  if (shown.has(id)) return;
  shown.add(id);
  document.querySelector('#notifications').prepend(item(article.title, `New from ${article.author.username}`));
}

async function listen({ token, username }) {
  const { channel } = await api('/notifications', { token });
  const echo = new window.Echo.default({
    broadcaster: 'pusher',
    key: 'keelson',
    cluster: '',
    namespace: false,
    wsHost: location.hostname,
    wsPort: location.port || 80,
    wssPort: location.port || 443,
    forceTLS: location.protocol === 'https:',
    enabledTransports: ['ws'],
    enableStats: false,
    auth: { headers: { Authorization: `Token ${token}` } },
  });
  echo
    .private(channel)
    .listen('NotificationCreated', (notification) => {
      showNotification(notification);
      showArticles().catch(report);
    })
    // Also after a reconnection, which fills in what was missed.
    .subscribed(() =>
      api('/notifications', { token }).then(({ notifications }) => {
        for (const notification of notifications.reverse()) showNotification(notification);
        status.textContent = `Listening as ${username}.`;
      }, report),
    );
}

function report(error) {
  status.textContent = `That did not work: ${error.message}.`;
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  api('/users/login', { body: { user: Object.fromEntries(new FormData(form)) } })
    .then(({ user }) => {
      form.hidden = true;
      return listen(user);
    })
    .catch(report);
});

showArticles().catch(report);
