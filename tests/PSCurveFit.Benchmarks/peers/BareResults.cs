// PowerShell's floor for the groups: a cmdlet that reads and fits nothing, and emits as many objects as we do, with the
// same added properties.
using System.Management.Automation;

[Cmdlet(VerbsCommon.Get, "BareResult")]
public sealed class BareResults : PSCmdlet
{
    private const int Groups = 20_000;

    private static readonly string[] Labels = ["Source", "Group", "Sample"];
    private static readonly string[] Numbers = ["a", "a_err", "T", "T_err", "c", "c_err"];

    protected override void EndProcessing()
    {
        for (int group = 0; group < Groups; group++)
        {
            var result = new PSObject(new object());
            foreach (string name in Labels)
            {
                result.Properties.Add(new PSNoteProperty(name, name), preValidated: true);
            }
            foreach (string name in Numbers)
            {
                result.Properties.Add(new PSNoteProperty(name, (double)group), preValidated: true);
            }
            result.TypeNames.Insert(0, "Row");
            WriteObject(result);
        }
    }
}
