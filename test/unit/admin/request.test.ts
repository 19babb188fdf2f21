import { startRequest } from '../../../admin/lib/request';

const resultOf = (load) => new Promise((resolve) => startRequest(load, resolve));

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test('a response is passed on as data', async () => {
  expect(await resultOf(async () => 5)).toEqual({ data: 5 });
});

test('a failure is passed on as an error', async () => {
  expect(await resultOf(() => Promise.reject(new Error('Offline')))).toEqual({ error: 'other' });
});

test("the server's time limit is told apart from other errors", async () => {
  const refusal = { response: { data: { error: { name: 'TimeLimitError' } } } };
  expect(await resultOf(() => Promise.reject(refusal))).toEqual({ error: 'timeLimit' });
});

test('the response to a cancelled request is dropped', async () => {
  const onResult = jest.fn();
  startRequest(async () => 5, onResult)();
  await jest.runAllTimersAsync();
  expect(onResult).not.toHaveBeenCalled();
});

test('cancelling aborts the signal', () => {
  const load = jest.fn(async (_signal) => 5);
  startRequest(load, jest.fn())();
  expect(load.mock.calls[0][0].aborted).toBe(true);
});

test('a delayed request is sent after its delay', async () => {
  const load = jest.fn(async () => 5);
  startRequest(load, jest.fn(), 200);
  expect(load).not.toHaveBeenCalled();
  await jest.runAllTimersAsync();
  expect(load).toHaveBeenCalledTimes(1);
});

test('a request that is cancelled during its delay is never sent', async () => {
  const load = jest.fn(async () => 5);
  startRequest(load, jest.fn(), 200)();
  await jest.runAllTimersAsync();
  expect(load).not.toHaveBeenCalled();
});
