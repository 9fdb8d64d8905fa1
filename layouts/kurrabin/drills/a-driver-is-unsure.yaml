# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A driver is unsure of a signal
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} is coming from Ellerby for Yarranook. A driver describes lamps, and you decide what they mean. The
  aspect chart is in the rule book.
lesson: >-
  Not every query is an illegal indication. If the lamps make an aspect of this network, and it agrees with the
  signals either side and with what you know of the line, say so and let the train go on the signal.
rules: [pass-only-if-unclearable]
trains:
  - { name: first, type: [Railcar, Express], from: From Ellerby, to: To Yarranook }
events:
  - { when: first enters, do: fail train first doubts }
objectives:
  - { text: "Get {first} through without passing a signal at STOP.", when: first passes 202.9 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: pass-only-if-unclearable, when: first calls + 1, do: [authorise first 3 7] }
