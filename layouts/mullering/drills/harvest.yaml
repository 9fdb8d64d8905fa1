# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Harvest
layout: ../layout.yaml
grade: 5
briefing: >-
  Three trains are booked: {first} and {third} from Yandering, and {second} from Korrelup. Deal with whatever comes,
  most urgent first.
lesson: >-
  On a single line one trouble holds up every train. Protect the line first, and then take each procedure whole.
rules: [worksite-clear, can-warn, can-record, pass-block-enquiry]
minutes: 60
settings: { repairS: 900 }
trains:
  - { name: first, type: [Railcar, Trip], from: Yandering, stops: [{ place: Dowerup, track: Main }], to: Korrelup }
  - { name: second, type: [Railcar, Trip], from: Korrelup, after: 240, stops: [{ place: Dowerup, track: Loop }], to: Yandering }
  - { name: third, type: [Railcar, Trip], from: Yandering, after: 900, stops: [{ place: Mullering, track: Loop }], to: Korrelup }
events:
  - { when: start + 10, do: condition stock Main from 110.2 to 110.6 }
  - { when: start + 60, do: fail signal 28 nothing-clears }
  - { when: first passes 2, do: request worksite 3 Main from 104.6 to 104.8 }
objectives:
  - { text: "Send {first} on to Korrelup.", when: first passes 24 }
  - { text: "Work {second} through Mullering.", when: second passes 8 }
  - { text: "Bring {third} in to Mullering.", when: third arrives }
  - { text: Protect the work that is asked for., when: protected }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: can-warn }
  - { rule: pass-block-enquiry }
  - { rule: worksite-clear, when: work-asked + 2, do: [protect 1] }
