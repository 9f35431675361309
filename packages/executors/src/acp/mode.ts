import type { ClientConnection, NewSessionResponse } from "@agentclientprotocol/sdk";

/** Picks the mode if the agent offers it, which the protocol lets it do as a mode or as a configuration option. */
export async function pickMode(
  agent: ClientConnection["agent"],
  { sessionId, modes, configOptions }: NewSessionResponse,
  mode: string,
): Promise<void> {
  if (modes?.availableModes.some(({ id }) => id === mode)) {
    if (modes.currentModeId !== mode) await agent.request("session/set_mode", { sessionId, modeId: mode });
    return;
  }
  const option = configOptions?.find(({ id, category }) => (category ?? id) === "mode");
  if (option?.type !== "select" || option.currentValue === mode) return;
  const choices = option.options.flatMap((entry) => ("group" in entry ? entry.options : entry));
  if (choices.some(({ value }) => value === mode))
    await agent.request("session/set_config_option", { sessionId, configId: option.id, value: mode });
}
