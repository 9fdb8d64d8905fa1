const FORMAT = new Intl.DateTimeFormat('en-AU', { dateStyle: 'medium', timeStyle: 'short', hourCycle: 'h23' });

export const realTime = (iso: string): string => FORMAT.format(new Date(iso));
