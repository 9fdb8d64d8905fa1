# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Taken back at Mullering
layout: ../layout.yaml
grade: 2
briefing: >-
  As you take over, the Network Controller before you has just put signal 4 to STOP with the emergency control, in
  front of {first}. It was a false alarm.
lesson: >-
  When a signal is put back in an emergency, the crew is told as soon as possible afterwards.
rules: [tell-aspect-change]
setup: [route 4 D109, emergency 4]
trains:
  - { name: first, type: [Railcar, Trip], line: Main, km: 105.25, facing: down, stops: [{ place: Mullering, track: Main, until: 200 }], to: Korrelup }
objectives:
  - { text: "Send {first} on its way.", when: first passes 4 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: tell-aspect-change }
