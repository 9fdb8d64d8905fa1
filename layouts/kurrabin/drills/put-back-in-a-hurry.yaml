# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Put back in a hurry
layout: ../layout.yaml
grade: 2
briefing: >-
  As you take over, the Signaller before you has just put signal 7 to STOP with the emergency control, in front of
  {first}. It was a false alarm, and the train is due away in a few minutes.
lesson: >-
  Signal Desk never faults an emergency stop, and declares the CAN that it needs. Afterwards the driver is told of
  the change, and the CAN is ended when there is no more cause for it.
rules: [tell-aspect-change]
setup: [route 7 202.9, emergency 7]
trains:
  - { name: first, type: [Railcar, Express], line: Down Main, km: 200.94, facing: down, stops: [{ place: Kurrabin, track: "2", until: 200 }], to: To Yarranook }
objectives:
  - { text: "Send {first} on.", when: first passes 7 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: tell-aspect-change }
