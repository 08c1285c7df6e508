/**
 * Runs in the page before office.js, which takes `window.external` for Excel on Windows.
 * Batches go to `window.hostBatch`, and `window.hostSend` brings events and function calls back.
 */
export function installBridge({ requirementSets, background }) {
  const [RICH_API, RICH_API_MESSAGE, NOT_SUPPORTED] = [93, 33, 5001];
  const safeArray = (items) => ({ toArray: () => items });
  const constants = {
    GetAppType: 1,
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetAppUILocale: "en-US",
    GetAppDataLocale: "en-US",
    GetAppCapabilities: 0,
    GetActivationMode: 1,
    GetControlIntegrationLevel: 1,
    GetInitialDisplayMode: 2,
    GetDocUrl: "Portfolio.xlsx",
    GetSolutionRef: "ppss",
    GetSolutionToken: "",
    GetSupportedMatrix: JSON.stringify(requirementSets),
    GetOfficeThemeInfo: JSON.stringify({ bodyBackgroundColor: background }),
    GetSettings: { Read() {}, Write() {} },
  };
  const context = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, () => value]));

  window.external = {
    // The final 3 asks for a shared runtime with custom functions.
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: () => context,
    async Execute(method, [message], done) {
      if (method !== RICH_API) return done(safeArray([NOT_SUPPORTED, null]));
      window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
      done(safeArray([0, [200, [], await window.hostBatch(message[4], message[6])]]));
    },
    RegisterEvent(event, target, handler, done) {
      if (event === RICH_API_MESSAGE) window.hostSend = (messages) => handler(event, safeArray(messages));
      setTimeout(() => done(safeArray([0])));
    },
  };
}
