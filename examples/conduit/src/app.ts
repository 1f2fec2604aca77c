import { createApp } from '@keelson/foundation';
import { auth } from './app/auth/guard.js';
import { openApi } from './app/http/open-api.js';
import { ConduitProvider } from './app/providers/conduit-provider.js';
import { routes } from './routes.js';

export default createApp({ basePath: import.meta.dirname, providers: [ConduitProvider], guard: auth, routes, openApi });
