/** Ends a Vitest run with the plain line that CI systems read: "12 passed, 0 failed, 0 skipped". */
export default class CountReporter {
  onTestRunEnd(modules) {
    const states = modules.flatMap(({ children }) =>
      [...children.allTests()].map((test) => test.result().state),
    );
    const counts = ['passed', 'failed', 'skipped'].map(
      (wanted) => `${states.filter((state) => state === wanted).length} ${wanted}`,
    );
    console.log(counts.join(', '));
  }
}
