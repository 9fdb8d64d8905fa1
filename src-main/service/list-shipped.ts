/** Run by the build. */
import { writeShipped } from './listings.ts';

writeShipped();
