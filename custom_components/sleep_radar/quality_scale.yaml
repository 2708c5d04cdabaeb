# A custom integration gets no tier. This records how it stands against the rules.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: exempt
    comment: Nodes and entities push. Nothing is polled.
  brands:
    status: done
    comment: In the integration's own brand folder.
  common-modules: done
  config-flow: done
  config-flow-test-coverage: done
  dependency-transparency:
    status: done
    comment: |
      The requirements are open-source packages on PyPI. The engine and the node's
      client are part of this repository and not a package of their own.
  docs-actions: done
  docs-conditions: done
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers: done
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure: done
  test-before-setup:
    status: exempt
    comment: |
      Set-up checks the history file, but on purpose not the node: past nights must be
      there while it is away. Live entities are unavailable until it connects, and a
      refused token starts reauthentication.
  unique-config-entry: done

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: todo
    comment: The manifest names no code owner yet.
  log-when-unavailable:
    status: done
    comment: For a node. An existing entity's own integration logs its outages.
  parallel-updates: done
  reauthentication-flow: done
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery: done
  discovery-update-info: done
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: The devices are a bed and the sleepers that the user names.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations: done
  exception-translations:
    status: done
    comment: What is wrong with an imported file is quoted in English inside the message.
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices: done

  # Platinum
  async-dependency:
    status: done
    comment: The node's client is asyncio. The engine only computes, in the executor.
  inject-websession: done
  strict-typing: done
