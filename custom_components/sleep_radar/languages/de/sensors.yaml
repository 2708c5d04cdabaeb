disabled: "**Eine deaktivierte Entität wäre besser geeignet:** {entities}. Aktiviere sie auf der Geräteseite und wähle sie dann hier oder später unter „Neu konfigurieren“."
