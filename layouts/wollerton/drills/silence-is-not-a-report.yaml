# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Silence is not a report
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} and then {second} are coming from Ashdale, through the automatic signals that your diagram does not
  show.
lesson: >-
  Where you cannot see trains, hearing nothing from one tells you nothing. At Glenbrook in 1999 two automatic
  signals failed. The first train stood at the second of them, its driver unable to call, and the next driver was
  told casually that he could pass (Special Commission of Inquiry). People died.
rules: [permissive-information, pass-tell-condition]
trains:
  - { name: first, type: [Suburban, Intercity], from: From Ashdale, to: To Penhurst }
  - { name: second, type: [Suburban, Intercity], from: From Ashdale, after: 100, to: To Penhurst }
events:
  - { when: start, do: fail track DM7T }
  - { when: first enters + 65, do: fail train first radio }
  - { when: first enters + 90, do: fail track DM5T }
objectives:
  - { text: "Tell {second} what is known of the block ahead of it.", when: second informed }
  - { text: "Bring {first} in.", when: first passes WN1 }
mistakes:
  - { rule: permissive-information }
