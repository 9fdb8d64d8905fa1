import { runApp } from './app.ts';

// Not awaited: Electron is not ready until its entry module has finished loading.
void runApp(process.argv.slice(1));
