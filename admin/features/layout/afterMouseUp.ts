let waiting: (() => void)[] | undefined;

function press() {
  waiting ??= [];
}

function release() {
  for (const work of waiting ?? []) setTimeout(work);
  waiting = undefined;
}

/** Starts to follow the mouse button. Calling it again adds nothing. */
export function watchMouseButton() {
  addEventListener('mousedown', press, true);
  for (const type of ['mouseup', 'dragend', 'keydown']) addEventListener(type, release, true);
}

/** A message that appeared while the button is down would move what is being clicked from under the pointer. */
export const afterMouseUp = (work: () => void) => (waiting ? void waiting.push(work) : work());
