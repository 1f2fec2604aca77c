export type { BroadcastFake, BusFake, EventFake, SentBroadcast } from './fakes.js';
export { type TestAppOptions, testApp } from './test-app.js';
export type { TestClient, TestRequestOptions } from './test-client.js';
export type { CommandRun, TestKit } from './test-kit.js';
export type { TestResponse } from './test-response.js';
