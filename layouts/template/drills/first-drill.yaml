format: 1
title: The home signal fails at my railway
layout: ../layout.yaml
briefing: Bring {first} in from the west, and send it on to the east.
trains:
  - { name: first, type: [Railcar, Goods], from: West, to: East }
events:
  - { when: start, do: fail signal 1 }
objectives:
  - { text: "Get {first} past the home signal.", when: first passes 1 }
  - { text: "Send {first} on.", when: first passes 3 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
