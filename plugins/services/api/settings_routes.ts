import {
  choicesOf,
  isRecord,
  Refusal,
  type RouteRequest,
  type ServiceContext,
  SettingError,
} from "inkblock";

const MAX_PATCH_BYTES = 16 * 1024;

export function addSettingsRoutes(context: ServiceContext): void {
  const { routes, config, host, director, readReport } = context;
  routes.add({
    method: "GET",
    path: "/api/settings",
    summary: "Every setting but the secrets, and what the clock offers",
    handle: () =>
      readReport("settings", {
        ...config.read(),
        numScreens: host.panels,
        timerRunning: !director.paused,
        availableFonts: choicesOf(config.fields.get("fontName")!),
      }),
  });
  routes.add({
    method: "PATCH",
    path: "/api/settings",
    summary: "Change settings: all of them, or none",
    params: { explain: "If present, an error also carries a message for people" },
    maxBodyBytes: MAX_PATCH_BYTES,
    handle: (request) => patch(request, context),
  });
}

async function patch(
  { body, json, url }: RouteRequest,
  { config }: ServiceContext,
): Promise<unknown> {
  if (!isRecord(json)) {
    throw new Refusal(400, {
      error: body === "" ? "bad body" : json === undefined ? "json" : "not_object",
    });
  }
  try {
    const { needsRestart } = await config.patch(json);
    return needsRestart ? { rebootRequired: true } : undefined;
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    const message = url.searchParams.has("explain") ? error.message : undefined;
    throw new Refusal(400, { error: error.token, message });
  }
}
