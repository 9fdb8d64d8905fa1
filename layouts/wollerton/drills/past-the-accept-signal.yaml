# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Past the accept signal
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is for Penhurst. Signal WN1 has been giving trouble.
lesson: >-
  After the emergency call, the Network Controller is told, and chooses how the train is moved. Within a yard that
  movement needs its checklist.
rules: [overrun-report, overrun-emergency-call, unsignalled-checklist]
minutes: 45
settings: { repairS: 2700 }
trains:
  - { name: first, type: [Suburban, Intercity], from: From Ashdale, to: To Penhurst }
events:
  - { when: start, do: fail signal WN1 }
  - { when: first enters, do: fail train first overrun }
objectives:
  - { text: "Stop {first}.", when: first stops-after-overrun }
  - { text: "Get it on its way.", when: first passes WN5 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: overrun-report }
  - { rule: unsignalled-checklist }
