import type { AppOpenApiOptions } from '@keelson/foundation';
import { ErrorBody } from './render-error.js';

export const openApi: AppOpenApiOptions = {
  info: { title: 'Conduit', version: '0.1.0' },
  securitySchemes: {
    token: {
      type: 'apiKey',
      in: 'header',
      name: 'Authorization',
      description: 'The word "Token", a space and the token',
    },
  },
  errorSchema: () => ErrorBody,
};
