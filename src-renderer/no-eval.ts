/** Imported before any schema is made. Zod would otherwise try `eval`, and Firefox reports the policy's refusal as an error. */
import { z } from 'zod';

z.config({ jitless: true });
