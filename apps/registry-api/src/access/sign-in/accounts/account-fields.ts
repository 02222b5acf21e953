import { z } from 'zod';

export const MIN_PASSWORD_LENGTH = 12;
const MAX_PASSWORD_LENGTH = 1024;

/** A complaint is the rest of a sentence that starts with the field's name. */
export const newPasswordField = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `is too short. Use ${MIN_PASSWORD_LENGTH} characters or more`)
  .max(MAX_PASSWORD_LENGTH, 'is over the limit of 1,024 characters. Choose a shorter one')
  .meta({ format: 'password' });

export function foldEmail(email: string): string {
  return email.trim().normalize('NFKC').toLowerCase();
}

export const signUpSchema = z.object({
  name: z
    .string()
    .trim()
    .min(1, 'is empty. Enter the name that your colleagues know you by')
    .max(200, 'is over the limit of 200 characters. Shorten it')
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'holds a control character. Write it on one line'),
  email: z
    .string()
    .overwrite(foldEmail)
    .max(254, 'is over the limit of 254 characters. Use another')
    .regex(/^[^\s@\p{C}]+@[^\s@\p{C}]+$/u, 'is not valid. Write it like name@college.example'),
  password: newPasswordField,
});
export type SignUp = z.output<typeof signUpSchema>;
