import { EventDispatcher } from '@keelson/events';
import Emittery from 'emittery';
import { compareCalls } from '../support/compare.mjs';

const [events, emittery] = [new EventDispatcher(), new Emittery()];
for (const step of [1, 2, 3]) {
  events.listen('counted', (tally) => {
    tally.sum += step;
  });
  emittery.on('counted', ({ data }) => {
    data.sum += step;
  });
}

const counting = (dispatch) => () => {
  const tally = { sum: 0 };
  return dispatch(tally).then(() => tally.sum);
};
await compareCalls('Dispatch to three listeners', {
  Keelson: counting((tally) => events.dispatch('counted', tally)),
  Emittery: counting((tally) => emittery.emit('counted', tally)),
});
