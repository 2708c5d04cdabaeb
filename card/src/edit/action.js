const DOMAIN = "sleep_radar";

/** Calls `edit_night`, and returns the nights that have come of it. */
export async function editNight(connection, data) {
  const { response } = await connection.sendMessagePromise({
    type: "call_service",
    domain: DOMAIN,
    service: "edit_night",
    service_data: data,
    return_response: true,
  });
  return response.nights;
}

/** Why an edit failed, in the user's language. */
export async function explain(connection, error, { language, words }) {
  if (error.code === "unauthorized") return words.edit.forbidden;
  const { resources } = await connection
    .sendMessagePromise({
      type: "frontend/get_translations",
      language: language.split("-")[0],
      category: "exceptions",
      integration: DOMAIN,
    })
    .catch(() => ({}));
  const key = `component.${DOMAIN}.exceptions.${error.translation_key}.message`;
  const text = resources?.[key]?.replace(
    /\{(\w+)\}/g,
    (_, name) => error.translation_placeholders[name],
  );
  return text ?? words.edit.failed;
}
