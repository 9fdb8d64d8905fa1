# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Through the home signal
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is coming in to the platform, and ends there. The home signal has been giving trouble.
lesson: >-
  An overrun is reported to the Train Controller, who chooses how the train is moved. Within the yard that movement
  needs its checklist.
rules: [overrun-report, unsignalled-checklist]
minutes: 45
settings: { repairS: 2700 }
trains:
  - { name: first, type: [Railmotor], from: Kanangra Road, stops: [{ place: Fernleigh, track: Platform }] }
events:
  - { when: start, do: fail signal 1 nothing-clears }
  - { when: first enters, do: fail train first overrun }
objectives:
  - { text: "Stop {first}.", when: first stops-after-overrun }
  - { text: "Bring it in.", when: first arrives }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: overrun-report }
  - { rule: unsignalled-checklist }
