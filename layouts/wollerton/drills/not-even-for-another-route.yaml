# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Not even for another route
layout: ../layout.yaml
grade: 4
briefing: >-
  A Protection Officer will ask for Absolute Signal Blocking on the Down Main, beyond the junction. {first} is for
  the branch.
lesson: >-
  On Sydney Trains the signal that immediately protects an Absolute Signal Blocking worksite is not cleared for any
  route. The train waits. Establish who, what and where before you block anything.
rules: [asb-protecting-signal, worksite-located]
trains:
  - { name: first, type: [Suburban, Intercity], from: From Ashdale, after: 60, to: To Corrawong }
events:
  - { when: start + 5, do: request worksite 7 Down Main from 22.9 to 23.1 vague }
objectives:
  - { text: "Protect the work.", when: protected }
  - { text: "Send {first} on when it has ended.", when: first passes WN5 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: asb-protecting-signal }
  - { rule: worksite-located, when: work-asked + 2, do: [protect 1] }
