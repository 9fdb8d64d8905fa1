# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Open day
layout: ../layout.yaml
grade: 5
briefing: >-
  Three trains are booked: {first} and {third} from Kanangra Road, and {second} from Sawpit. Deal with whatever
  comes, most urgent first.
lesson: >-
  A train that has passed a signal at STOP comes before everything else. After that, each trouble has its own
  procedure, and none is cut short because there are others.
rules: [overrun-emergency-call, overrun-report, can-warn, can-record, token-and-order]
minutes: 60
settings: { repairS: 900 }
trains:
  - { name: first, type: [Railmotor], from: Kanangra Road, stops: [{ place: Fernleigh, track: Platform }], to: Sawpit }
  - { name: second, type: [Railmotor, Heritage], from: Sawpit, after: 200, stops: [{ place: Fernleigh, track: Loop }], to: Kanangra Road }
  - { name: third, type: [Railmotor, Heritage], from: Kanangra Road, after: 1200, stops: [{ place: Fernleigh, track: Platform }] }
events:
  - { when: start, do: fail signal 1 nothing-clears }
  - { when: first enters, do: fail train first overrun }
  - { when: start + 20, do: 'fail crossing "Mill Lane"' }
objectives:
  - { text: "Send {first} on to Sawpit.", when: first passes 3 }
  - { text: "Send {second} on to Kanangra Road.", when: second passes 6 }
  - { text: "Bring {third} in.", when: third arrives }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: overrun-emergency-call }
  - { rule: can-record }
