/**
 * Starts `work` on each item as it arrives, with up to `ahead` of them undelivered at once, and
 * delivers the results in the items' order. The first failure rejects at once.
 */
export function inOrder<Item, Result>(
  items: AsyncIterable<Item>,
  ahead: number,
  work: (item: Item) => Promise<Result>,
  deliver: (result: Result) => Promise<void>,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const deliveries: Promise<void>[] = [];
    let hasFailed = false;
    const fail = (error: unknown) => {
      hasFailed = true;
      reject(error);
    };
    const feed = async () => {
      let latest = Promise.resolve();
      for await (const item of items) {
        if (hasFailed) return;
        latest = Promise.all([work(item), latest]).then(([result]) => deliver(result));
        latest.catch(fail);
        if (deliveries.push(latest) >= ahead) await deliveries.shift();
      }
      await latest;
    };
    feed().then(resolve, fail);
  });
}
