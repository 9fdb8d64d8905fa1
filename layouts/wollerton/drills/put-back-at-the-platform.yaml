# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Put back at the platform
layout: ../layout.yaml
grade: 2
briefing: >-
  As you take over, the Signaller before you has just put signal WN5 to STOP with the emergency control, in front of
  {first}. It was a false alarm.
lesson: >-
  When a signal is put back in an emergency, the driver is told as soon as possible afterwards.
rules: [tell-aspect-change]
setup: [route WN5 M23.3, emergency WN5]
trains:
  - { name: first, type: [Suburban, Intercity], line: Down Main, km: 22.34, facing: down, stops: [{ place: Wollerton, track: "2", until: 200 }], to: To Penhurst }
objectives:
  - { text: "Send {first} on its way.", when: first passes WN5 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: tell-aspect-change }
