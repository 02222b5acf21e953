import PostalMime, { type Email } from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { callApi, succeeded } from '../support/api.js';
import { type Person, signUp } from '../support/people.js';
import { freePort } from '../support/server-process.js';
import { eventually } from '../support/wait.js';

export type Received = Email & { recipients: string[]; text: string; subject: string };
export type MailServer = Awaited<ReturnType<typeof startMailServer>>;

export const linkIn = ({ text }: Received) => /^http\S+$/m.exec(text)![0];

/** A real SMTP server that keeps what it gets. It knows no mailbox called `nobody`. */
export async function startMailServer() {
  const port = await freePort();
  const received: Received[] = [];
  let server: SMTPServer;

  function open() {
    server = new SMTPServer({
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      allowInsecureAuth: true,
      closeTimeout: 100,
      onAuth: ({ username, password }, _session, done) =>
        password === 'p@ss word' ? done(null, { user: username }) : done(new Error('Wrong password')),
      onRcptTo: ({ address }, _session, done) =>
        done(address.startsWith('nobody@') ? Object.assign(new Error('No such user'), { responseCode: 550 }) : null),
      async onData(stream, { envelope }, done) {
        const mail = await PostalMime.parse(Buffer.concat(await stream.toArray()));
        received.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) } as Received);
        done();
      },
    });
    // A registry that is stopped drops its connection.
    server.on('error', () => undefined);
    return new Promise<void>((resolve) => server.listen(port, '127.0.0.1', resolve));
  }

  const to = (address: string, subject = /./) =>
    received.filter((mail) => mail.recipients.includes(address) && subject.test(mail.subject));

  /** Waits for the nth such mail. */
  async function arrival(address: string, subject: RegExp, nth = 1) {
    await eventually(() => to(address, subject).length >= nth, { timeoutMs: 60_000 });
    return to(address, subject)[nth - 1]!;
  }

  async function confirm(url: string, { email, token }: Pick<Person, 'email' | 'token'>) {
    const link = new URL(linkIn(await arrival(email, /^Confirm/)));
    succeeded(await callApi(url, 'POST', 'me/confirm-address', { token: link.hash.slice(1) }, token));
  }

  async function signUpConfirmed(url: string, given?: Parameters<typeof signUp>[1]) {
    const person = await signUp(url, given);
    await confirm(url, person);
    return person;
  }

  await open();
  const env = {
    IIR_SMTP_URL: `smtp://registry:p%40ss%20word@127.0.0.1:${port}`,
    IIR_MAIL_FROM: 'Registry <registry@registry.example>',
  };
  const close = () => new Promise<void>((resolve) => server.close(resolve));
  return { env, received, to, arrival, confirm, signUpConfirmed, open, close };
}
