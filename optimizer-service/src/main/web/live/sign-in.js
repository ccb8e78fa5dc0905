import { h } from '../ui/dom.js';
import { hint, notice } from '../ui/parts.js';
import { session } from './api.js';

export function signInPage() {
  const token = h('input', { id: 'token', type: 'password', required: true, autocomplete: 'current-password' });
  const refusal = notice('error');
  refusal.say(session.refused ? 'The service does not accept that token.' : null);
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    session.set(token.value.trim());
  };
  return h(
    'form',
    { class: 'card sign-in', submit },
    h('h1', {}, 'Sign in'),
    h('label', { for: 'token' }, "The service's token"),
    token,
    refusal.element,
    h('button', { class: 'primary' }, 'Sign in'),
    hint(
      'It is INFILL_TOKEN, or else in the file that "infill serve" named when it started. ',
      '"infill run" prints a link that signs in by itself.',
    ),
  );
}
