// Whatever a user, a record or a credential wrote passes through one of these on its way to the screen. `Page`, `Row`
// and `Facts` do it for a title or value that is a string.
export { isolate, isolateWithin } from '@app/federation';
