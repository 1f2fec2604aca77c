export { importPeer } from './import-peer.js';
export { missingOption } from './missing-option.js';
export { importModule, listModules } from './module-files.js';
export { redactUrl } from './redact-url.js';
export { stderrLogger } from './stderr-logger.js';
export { isThenable } from './thenable.js';
export { sleep, startTimer, withDeadline } from './timers.js';
