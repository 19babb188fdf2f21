import { FormRequests } from '../../../admin/form/FormRequests';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function start(load, isOpen = () => true) {
  const requests = new FormRequests(() => {}, isOpen);
  const events = [];
  const cancel = requests.send(
    load,
    (data) => events.push(data),
    () => events.push('failed'),
  );
  return { requests, events, cancel };
}

test('a failed request does not hold up a save, and is repeated until it succeeds', async () => {
  const load = jest
    .fn()
    .mockRejectedValueOnce(1)
    .mockRejectedValueOnce(2)
    .mockResolvedValue('data');
  const { requests, events } = start(load);
  expect(requests.busy).toBe(true);
  await jest.advanceTimersByTimeAsync(0);
  expect([requests.busy, events]).toEqual([false, ['failed']]);
  await jest.runAllTimersAsync();
  expect(events).toEqual(['failed', 'failed', 'data']);
});

test('a request that never ends counts as failed', async () => {
  const { requests, events } = start(() => new Promise(() => {}));
  await jest.advanceTimersToNextTimerAsync();
  expect([requests.busy, events]).toEqual([false, ['failed']]);
});

test('a request is not repeated once it is cancelled or its form is closed', async () => {
  const load = jest.fn().mockRejectedValue(1);
  const { cancel } = start(load);
  start(load, () => false);
  await jest.advanceTimersByTimeAsync(0);
  cancel();
  await jest.runAllTimersAsync();
  expect(load).toHaveBeenCalledTimes(2);
});
