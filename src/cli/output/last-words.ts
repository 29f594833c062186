/**
 * Calls `lastWords` if `work` fails, or if the process exits or gets one of `signals` while it runs.
 * They must be synchronous, since the process may end as soon as they return.
 */
export async function withLastWords(
  lastWords: () => void,
  work: () => Promise<void>,
  signals: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"],
): Promise<void> {
  const stopListening = () => {
    process.off("exit", lastWords);
    for (const signal of signals) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals) => {
    lastWords();
    stopListening();
    // Dying of the signal itself tells a shell's loop to stop too.
    process.kill(process.pid, signal);
  };
  process.on("exit", lastWords);
  for (const signal of signals) process.on(signal, onSignal);
  try {
    await work();
  } catch (error) {
    lastWords();
    throw error;
  } finally {
    stopListening();
  }
}
