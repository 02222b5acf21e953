import type { AddressedLetter } from '../../platform/mail/letter.js';
import { messageOf } from '../../platform/operations/command-error.js';
import type { Settings } from '../../platform/settings/settings.js';

const TIME_LIMITS = { connectionTimeout: 10_000, greetingTimeout: 15_000, socketTimeout: 30_000 };
const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

export interface SendFailure {
  message: string;
  /** The server says that it will never take mail for this recipient. */
  final: boolean;
}

export interface Mail extends AddressedLetter {
  id: string;
}

/** nodemailer reads its options from the URL's query, where the operator's own win. */
function withDefaults(smtpUrl: string): string {
  const url = new URL(smtpUrl);
  const requireTLS = !!url.password && !LOOPBACK.includes(url.hostname);
  for (const [name, value] of Object.entries({ ...TIME_LIMITS, requireTLS })) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  return url.href;
}

function signature({ anchor, publicUrl, contact }: Settings): string {
  const lines = ['-- ', anchor.name ?? 'Issuer Identity Registry', publicUrl, contact && `Contact: ${contact}`];
  return lines.filter(Boolean).join('\n');
}

export async function sendMail(settings: Settings, mail: Mail): Promise<SendFailure | undefined> {
  const { createTransport } = await import('nodemailer');
  if (!settings.mail) return { message: 'IIR_SMTP_URL is not set.', final: false };
  const transport = createTransport(withDefaults(settings.mail.smtpUrl));
  try {
    await transport.sendMail({
      from: settings.mail.from,
      to: { name: '', address: mail.to },
      subject: mail.subject,
      text: [...mail.paragraphs, signature(settings)].join('\n\n'),
      // The same at each attempt, so that a mailbox can drop a copy.
      messageId: `<${mail.id}@${new URL(settings.publicUrl).hostname}>`,
      // RFC 3834: no out-of-office replies.
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
    return undefined;
  } catch (error) {
    const { command, response = '' } = error as { command?: string; response?: string };
    // RFC 3463: 5.7 is a policy, such as "relaying denied", which the operator can still put right.
    const final = command === 'RCPT TO' && /^55[0-3](?![ -]5\.7\.)/.test(response);
    return { message: messageOf(error).replaceAll('\0', '').slice(0, 500), final };
  } finally {
    transport.close();
  }
}
