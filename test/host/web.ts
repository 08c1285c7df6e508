// Excel on the web holds the pane in a frame of another origin, and office.js talks to it by postMessage.

/** office.js trusts only Microsoft's hosts. The harness answers for this address itself, so nothing is sent to it. */
export const WEB_HOST = "https://excel.officeapps.live.com";

/** Runs in the outer page. Batches go to `window.hostBatch`, and `window.hostSend` brings events back. */
function hostPane(pane, requirementSets) {
  const [RICH_API, RICH_API_MESSAGE, NOT_SUPPORTED] = [93, 33, 5001];
  const [RESULT, EVENT] = [0, 1];
  const frame = document.createElement("iframe");
  const appContext = {
    _id: "ppss",
    _appName: 16,
    _appVersion: 16,
    _appUILocale: "en-US",
    _dataLocale: "en-US",
    _docUrl: "Portfolio.xlsx",
    _clientMode: 1,
    _settings: [],
    _reason: "inserted",
    _osfControlType: 1,
    _requirementMatrix: JSON.stringify(requirementSets),
  };

  window.addEventListener("message", async ({ data, origin }) => {
    const request = JSON.parse(data);
    const { _actionName: action, _data: given } = request;
    const reply = (_data, _responseType = RESULT) =>
      frame.contentWindow.postMessage(
        JSON.stringify({ ...request, _messageType: 1, _responseType, _errorCode: 0, _data }),
        origin,
      );
    if (action.endsWith("getAppContextAsync")) reply(appContext);
    else if (given?.DdaMethod?.DispatchId === RICH_API) {
      const response = await window.hostBatch(given.ArrayData[4], given.ArrayData[6]);
      reply({ Error: 0, Version: 1, Data: [200, [], response] });
    } else if (given?.eventDispId === RICH_API_MESSAGE) {
      window.hostSend = (messages) => reply({ ArrayData: messages }, EVENT);
      reply({ Error: 0 });
    } else reply({ Error: action === "executeMethod" ? NOT_SUPPORTED : 0 });
  });

  frame.name = JSON.stringify({
    baseFrameName: "pane",
    xdmInfo: `conversation|ppss|${location.origin}`,
    serializerVersion: 1,
  });
  frame.src = `${pane}?_host_Info=Excel$Web$16.00$en-US$$$disableLogging$3`;
  frame.style.cssText = "position: fixed; inset: 0; width: 100%; height: 100%; border: 0";
  document.body.append(frame);
}

export function webHostPage(pane, requirementSets) {
  const call = `(${hostPane})(${JSON.stringify(pane)}, ${JSON.stringify(requirementSets)})`;
  return `<!doctype html><body><script>${call}</script></body>`;
}
