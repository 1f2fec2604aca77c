import { sleep, startDeadline, startTimer, withDeadline } from '@keelson/contracts/runtime';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';

const DAY = 86_400_000;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it('waits out a delay that is too long for setTimeout', () => {
  const callback = vi.fn();
  startTimer(60 * DAY, callback);
  vi.advanceTimersByTime(60 * DAY - 1);
  expect(callback).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(callback).toHaveBeenCalledOnce();
});

it('cancels a long timer after its first leg', () => {
  const cancel = startTimer(60 * DAY, vi.fn());
  vi.advanceTimersByTime(30 * DAY);
  cancel();
  expect(vi.getTimerCount()).toBe(0);
});

it.each([1, 7, 95, 5_000, 600 * DAY])('ends a deadline of %d ms on time while the event loop is free', (time) => {
  const callback = vi.fn();
  startDeadline(time, callback);
  vi.advanceTimersByTime(time - 1);
  expect(callback).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect([callback.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});

it('cancels a deadline after some of its steps', () => {
  const cancel = startDeadline(100, vi.fn());
  vi.advanceTimersByTime(55);
  cancel();
  expect(vi.getTimerCount()).toBe(0);
});

it('wakes a sleeper when its signal aborts', async () => {
  const controller = new AbortController();
  const sleeping = sleep(DAY, controller.signal);
  controller.abort();
  await sleeping;
  expect(vi.getTimerCount()).toBe(0);
});

it('rejects work that outlasts its deadline', async () => {
  const late = withDeadline(new Promise(() => undefined), 100, () => new Error('late'));
  vi.advanceTimersByTime(100);
  await expect(late).rejects.toThrow('late');
});

it('leaves no timer behind work that ends in time', async () => {
  expect(await withDeadline(Promise.resolve(7), 100, () => new Error('late'))).toBe(7);
  await vi.advanceTimersByTimeAsync(0);
  expect(vi.getTimerCount()).toBe(0);
});
