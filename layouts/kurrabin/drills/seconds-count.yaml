# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Seconds count
layout: ../layout.yaml
grade: 3
briefing: "{first} runs through to Yarranook without stopping. Its road is set."
lesson: >-
  Once a train is past your last signal, only your voice can stop it. Make the emergency call first, and do the form,
  the blocks and the reports afterwards. Harm counts against you only if a prompt signaller could have prevented it.
rules: [avoidable-harm, can-protect, can-record, can-report]
settings: { repairS: 180 }
setup: [route 3 7, route 7 202.9]
trains:
  - { name: first, type: [Express], from: From Ellerby, to: To Yarranook }
events:
  - { when: first passes 7 + 15, do: fail track DM13T obstruction-reported }
objectives:
  - { text: "Get {first} safely to Yarranook.", when: first leaves }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: avoidable-harm }
  - { rule: can-protect }
