# Copy this to secrets.yaml, and replace every value.
wifi_ssid: your network
wifi_password: your password
# From: openssl rand -base64 32
api_key: replace me
