disabled: "**A disabled entity would do better:** {entities}. Enable it on the device's page, then choose it here or later with Reconfigure."
